"""From dated facts to doses. Nothing here writes, and no result depends on who asks.

So callers pass only the ids of workers and places that they found within their own scope.
"""
