"""An ifcpatch recipe. ifcpatch loads it by its file's name, so it stands alone and may be copied anywhere."""

import logging
from pathlib import Path
from typing import Any


class Patcher:
    """The class that ifcpatch looks for."""

    def __init__(self, file: Any, logger: logging.Logger, project: str = "", settings: str = "") -> None:
        """Check the model's structures with cadplug, and add the results and the bars.

        The open model is left as it is; the output is an enriched copy.

        :param project: A cadplug project file. Leave it empty for a model that cadplug has checked before.
        :filter_glob project: *.toml
        :param settings: Values to change, as PATH=VALUE, with a semicolon between two.

        Example:

        .. code:: python

            ifcpatch.execute({"file": model, "recipe": "CadplugCheck", "arguments": ["project.toml"]})
        """
        self.file, self.logger, self.project, self.settings = file, logger, project, settings

    def patch(self) -> None:
        """Bad input raises `cadplug.InputError`, with the message that the command line gives."""
        from cadplug.shadowing import refuse_shadows

        refuse_shadows()
        from cadplug.ifc.patch import enriched_copy

        settings = [setting for setting in self.settings.split(";") if setting.strip()]
        self.file_patched, results = enriched_copy(self.file, Path(self.project) if self.project else None, settings)
        for structure in results.structures:
            provisos = [proviso.text for proviso in structure.conditional if structure.verdict == "ok"]
            level = logging.INFO if structure.verdict == "ok" and not provisos else logging.WARNING
            verdict = "条件付きOK (Conditional OK)" if provisos else structure.verdict
            why = " ".join(provisos) or structure.error or (structure.governing.key if structure.governing else "")
            self.logger.log(level, "%s [%s]: %s, %s", structure.name, structure.id, verdict, why)
