"""The engine that searches orders of service, as the paper does. It plans berths."""
