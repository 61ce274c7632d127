"""The paper's four baselines, reimplemented over one shared encoding."""
