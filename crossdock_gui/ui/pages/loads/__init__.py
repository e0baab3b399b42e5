"""The loads page: trucks on the map, the selected one's trailer and price, and the charts."""
