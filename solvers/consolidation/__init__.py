"""Which orders share a truck, after Lindsey, Erera and Savelsbergh (2012)."""
