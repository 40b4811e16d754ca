// Fills in a marker's position by pointer or by arrow keys. The fields also work without it.
"use strict";

(() => {
  const canvas = document.querySelector(".plan-canvas");
  const form = canvas.closest("form");
  const image = canvas.querySelector("image");
  const { x, y, target } = form.elements;
  const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

  const cross = document.createElementNS(image.namespaceURI, "path");
  cross.setAttribute("class", "plan-cross");
  cross.setAttribute("d", "M-14 0H14M0 -14V14");
  image.parentNode.append(cross);

  function read(field) {
    const percent = parseFloat(field.value.replace(",", "."));
    return Number.isNaN(percent) ? 50 : percent;
  }

  function drawCross() {
    const left = (read(x) * image.width.baseVal.value) / 100;
    const top = (read(y) * image.height.baseVal.value) / 100;
    cross.setAttribute("transform", `translate(${left} ${top})`);
  }

  function moveTo(left, top) {
    const shown = (percent) =>
      Math.min(Math.max(percent, 0), 100).toLocaleString(document.documentElement.lang, { maximumFractionDigits: 1 });
    [x.value, y.value] = [shown(left), shown(top)];
    drawCross();
  }

  function put(left, top) {
    moveTo(left, top);
    if (target.value) form.requestSubmit();
    else target.focus();
  }

  canvas.addEventListener("click", (event) => {
    const box = image.getBoundingClientRect();
    put((100 * (event.clientX - box.left)) / box.width, (100 * (event.clientY - box.top)) / box.height);
  });
  canvas.addEventListener("keydown", (event) => {
    if (event.key === "Enter") put(read(x), read(y));
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    const [right, down] = ARROWS[event.key].map((sign) => sign * (event.shiftKey ? 0.5 : 2.5));
    moveTo(read(x) + right, read(y) + down);
  });
  form.addEventListener("input", drawCross);
  drawCross();
})();
