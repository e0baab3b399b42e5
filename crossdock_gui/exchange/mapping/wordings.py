"""What other people's files call our tables, columns and roles. Only guesses use it."""

_FROM = "origin, from, source, shipper, sender, vendor, ship from, pickup, supplier, plant"
_TO = "destination, dest, to, ship to, consignee, receiver, delivery, customer"
_COLUMNS = {
    "Name": "id, code, location, site, place, reference, ref, number, no, label",
    "Supplier": _FROM,
    "Warehouse": f"{_TO}, dc, depot",
    "Store": f"{_TO}, shop, outlet, branch",
    "From": f"{_FROM}, warehouse, depot",
    "To": f"{_TO}, store",
    "Pallets": "qty, quantity, plt, plts, pallet count, no of pallets, demand, volume",
    "Weight": "gross weight, total weight, net weight, kg, lb, lbs, mass, gewicht",
    "Volume": "cube, cbm, m3",
    "LTL cost": "cost, freight cost, freight, price, charge",
    "Ship date": "shipping date, shipment date, pickup date, order date, day",
    "Distance": "km, miles, mi, dist, road, road distance",
    "Latitude": "gps 1, gps lat, breitengrad",
    "Longitude": "gps 2, gps lon, längengrad",
    "City": "place, municipality, ort, plaats",
    "Postcode": "zip, post code, postal, plz",
    "Region": "st",
    "Country": "country code, country iso, country name, land, nation",
    "Role": "main role, kind, category, layer, location type, site type, function",
    "Rate": "price, cost, tariff",
    "Mode": "direction, use, type",
    "Direction": "type, in out, flow",
    "Opens": "open, opening, earliest, window start, ready time",
    "Closes": "close, closing, latest, window end",
    "Service minutes": "service, service time, unloading time",
    "Due": "departure, cut off",
}
_THINGS = {
    "Orders": "shipment, load, delivery, bol, order",
    "Consignments": "shipment, order",
    "Volumes": "demand, flow, history",
    "Distances": "distance",
    "Suppliers": "supplier, source, vendor, plant, factory, manufacturer, origin, shipper",
    "Warehouses": "warehouse, distribution, dc, depot",
    "Cross-docks": "crossdock, xdock, hub, terminal, transship",
    "Stores": "store, retail, shop, customer, demand, outlet, branch",
    "Vehicles": "fleet, vehicle",
    "Doors": "door, gate, dock",
    "Trucks": "appointment, trailer, truck",
}
COLUMN_WORDS = {name: words.split(", ") for name, words in _COLUMNS.items()}
TABLE_WORDS = {name: words.split(", ") for name, words in _THINGS.items()}
NAMING = ("", "id", "code", "name", "no", "number", "nr", "ref")  # after a word for a thing
