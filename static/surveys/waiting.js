// Sends the held request again once the table has been read.
"use strict";

document.addEventListener("table-read", ({ target }) => target.closest("form").submit(), { once: true });
