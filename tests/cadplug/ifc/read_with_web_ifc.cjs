// Prints, for each bar of an IFC file, what web-ifc makes of it: solids, triangles and extent, in metres with z up.
const fs = require("fs");
const { IfcAPI, IFCREINFORCINGBAR } = require("web-ifc");

(async () => {
  const api = new IfcAPI();
  await api.Init();
  const model = api.OpenModel(new Uint8Array(fs.readFileSync(process.argv[2])));
  const bars = {};
  api.StreamAllMeshesWithTypes(model, [IFCREINFORCINGBAR], (mesh) => {
    const bar = { solids: mesh.geometries.size(), triangles: 0, low: [1e9, 1e9, 1e9], high: [-1e9, -1e9, -1e9] };
    for (let i = 0; i < bar.solids; i++) {
      const { geometryExpressID, flatTransformation: m } = mesh.geometries.get(i);
      const geometry = api.GetGeometry(model, geometryExpressID);
      const v = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
      bar.triangles += geometry.GetIndexDataSize() / 3;
      for (let j = 0; j < v.length; j += 6) {
        const [x, up, back] = [0, 1, 2].map((k) => m[k] * v[j] + m[k + 4] * v[j + 1] + m[k + 8] * v[j + 2] + m[k + 12]);
        [x, -back, up].forEach((value, k) => {
          bar.low[k] = Math.min(bar.low[k], value);
          bar.high[k] = Math.max(bar.high[k], value);
        });
      }
    }
    bars[api.GetLine(model, mesh.expressID).Name.value] = bar;
  });
  fs.writeFileSync(process.argv[3], JSON.stringify(bars));
})();
