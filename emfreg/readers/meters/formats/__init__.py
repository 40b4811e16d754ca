"""One module for each meter, with a `NAME`, `recognises(source)` and `read(source)`."""
