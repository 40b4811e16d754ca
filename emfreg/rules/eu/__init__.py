"""Action levels of Directive 2013/35/EU and reference levels of Recommendation 1999/519/EC."""
