"""The paper's four baselines in their tuned form, over one shared encoding. textbook/ has their other form."""
