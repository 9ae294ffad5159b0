"use strict";
// Pixel zoom: pointing at any picture magnifies the same place in all of them.
const pictures = document.querySelector(".pictures");
if (pictures) {
  const [columns, rows, cell] = [17, 9, 20];
  const depth = Number(pictures.dataset.depth);
  const views = [...pictures.querySelectorAll("figure")].map((figure) => ({
    image: figure.querySelector("img"),
    zoom: figure.querySelector("canvas"),
    value: figure.querySelector("output"),
  }));
  let [x, y] = [Number(pictures.dataset.x), Number(pictures.dataset.y)];

  const show = (newX, newY) => {
    x = Math.max(0, Math.min(views[0].image.naturalWidth - 1, newX));
    y = Math.max(0, Math.min(views[0].image.naturalHeight - 1, newY));
    const [left, top] = [(columns - 1) / 2, (rows - 1) / 2];
    for (const { image, zoom, value } of views) {
      [zoom.width, zoom.height] = [columns * cell, rows * cell];
      const pen = zoom.getContext("2d", { willReadFrequently: true });
      pen.imageSmoothingEnabled = false;
      pen.drawImage(image, x - left, y - top, columns, rows, 0, 0, zoom.width, zoom.height);
      // A canvas holds eight bits a colour, so deeper colours show their high eight.
      const rgb = [...pen.getImageData((left + 0.5) * cell, (top + 0.5) * cell, 1, 1).data.slice(0, 3)];
      const levels = rgb.map((level) => level >> Math.max(0, 8 - depth));
      value.textContent = value.dataset.position ? `x ${x}, y ${y}` : `x ${x}, y ${y}: RGB ${levels.join(", ")}`;
      for (const [colour, inset] of [["#000", 0.5], ["#fff", 1.5]]) {
        pen.strokeStyle = colour;
        pen.strokeRect(left * cell + inset, top * cell + inset, cell - 2 * inset, cell - 2 * inset);
      }
    }
  };

  for (const { image } of views) {
    const point = (event) => {
      const box = image.getBoundingClientRect();
      show(Math.floor(((event.clientX - box.left) / box.width) * image.naturalWidth),
           Math.floor(((event.clientY - box.top) / box.height) * image.naturalHeight));
    };
    image.addEventListener("pointermove", point);
    image.addEventListener("pointerdown", point);
  }
  pictures.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (step) {
      event.preventDefault();
      show(x + step[0], y + step[1]);
    }
  });
  window.addEventListener("load", () => show(x, y));
}
