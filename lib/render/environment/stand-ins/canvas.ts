const nothing = (): void => {};

const DRAWING = `arc arcTo beginPath bezierCurveTo clearRect clip closePath drawFocusIfNeeded drawImage ellipse fill fillRect
  fillText lineTo moveTo putImageData quadraticCurveTo rect reset resetTransform restore rotate roundRect save scale
  setLineDash setTransform stroke strokeRect strokeText transform translate addPath`;

function drawingMethods(): object {
  return Object.fromEntries(DRAWING.split(/\s+/).map((name) => [name, nothing]));
}

export function IdlePath(): object {
  return drawingMethods();
}

function imageData(width: number, height: number): object {
  return { width, height, data: new Uint8ClampedArray(Math.min(Math.abs(width * height * 4) || 4, 2 ** 22)) };
}

/** A 2D context that draws nothing. */
export function idleContext(canvas: unknown): object {
  const gradient = (): object => ({ addColorStop: nothing, setTransform: nothing });
  return {
    ...drawingMethods(),
    canvas,
    font: '10px sans-serif',
    fillStyle: '#000000',
    strokeStyle: '#000000',
    globalAlpha: 1,
    lineWidth: 1,
    createLinearGradient: gradient,
    createRadialGradient: gradient,
    createConicGradient: gradient,
    createPattern: gradient,
    createImageData: imageData,
    getImageData: (_x: number, _y: number, width: number, height: number) => imageData(width, height),
    getLineDash: () => [],
    getTransform: () => ({ a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 }),
    isPointInPath: () => false,
    isPointInStroke: () => false,
    measureText: (text: unknown) => ({
      width: String(text).length * 6,
      actualBoundingBoxLeft: 0,
      actualBoundingBoxRight: String(text).length * 6,
      actualBoundingBoxAscent: 8,
      actualBoundingBoxDescent: 2,
    }),
  };
}
