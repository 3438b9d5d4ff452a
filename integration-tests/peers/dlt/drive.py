"""dlt pipelines over the rows that a test gives."""

import os
from pathlib import Path
from unittest.mock import patch

import dlt
from dlt.load.load import Load


def opened(root, destination, credentials, dataset, naming):
    os.chdir(root)
    os.environ["SCHEMA__NAMING"] = naming
    factory = getattr(dlt.destinations, destination)
    return dlt.pipeline(
        "shop",
        pipelines_dir=str(Path(root) / "pipelines"),
        destination=factory(credentials) if credentials else destination,
        dataset_name=dataset,
    )


def load(resources, completes=True, **where):
    """Without `completes`, every row arrives and the process fails before it records the load."""
    pipeline = opened(**where)
    data = [dlt.resource(each.pop("rows"), **each) for each in resources]
    if completes:
        pipeline.run(data or None)
        return
    with patch.object(Load, "complete_package", side_effect=RuntimeError("cut short")):
        try:
            pipeline.run(data)
        except Exception as error:
            if "cut short" not in str(error):
                raise
        else:
            raise AssertionError("The load completed.")
