"""The engine that places ships in time and space. It plans quays, and berths with closures, promises or commitments."""
