"""What both engines stand on."""
