// The drill's clock. The server's own decides; this one hands in what is typed when time is up.
import { digits } from "../digits.js";

const LAST_SECONDS = 15;
const clock = document.getElementById("left");
const end = performance.now() + 1000 * Number(clock.dataset.seconds);

const ticking = setInterval(() => {
  const left = Math.max(Math.ceil((end - performance.now()) / 1000), 0);
  clock.textContent = digits(`${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`);
  clock.parentElement.classList.toggle("bad", left <= LAST_SECONDS);
  if (left === 0) {
    clearInterval(ticking);
    document.getElementById("drill").submit();
  }
}, 250);
