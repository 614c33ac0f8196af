"""What other IFC programs use: the IDS, and the ifcpatch recipe. Copies of the recipe import `cadplug.ifc.patch`."""
