def grid(rows, sources=(), **fields):
    """What the browser sends from a grid of readings."""
    return {
        "whose": "own",
        "sources": [source.pk for source in sources],
        "power_percent": "100",
        "rows-TOTAL_FORMS": len(rows),
        "rows-INITIAL_FORMS": len(rows),
        **{
            f"rows-{number}-{name}": getattr(value, "pk", value or "")
            for number, row in enumerate(rows)
            for name, value in row.items()
        },
        **fields,
    }
