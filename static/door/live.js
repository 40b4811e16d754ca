// Counts down between refreshes, and says so when refreshes stop coming.
"use strict";

{
  const STALE_AFTER_MS = 90_000;
  const GUARD_MS = 1200;
  // The wall clock goes on while a phone sleeps; timers and performance.now() may not.
  let receivedAt = Date.now();

  const asText = (minutes) => {
    const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
    return [hours && `${hours} h`, (rest || !hours) && `${rest} min`].filter(Boolean).join(" ");
  };

  const tick = () => {
    const age = Math.max(0, Date.now() - receivedAt);
    let isUp = false;
    for (const timer of document.querySelectorAll("[data-seconds]")) {
      const minutes = Math.max(0, Math.floor((timer.dataset.seconds - age / 1000) / 60));
      if (timer.textContent !== asText(minutes)) timer.textContent = asText(minutes);
      isUp ||= minutes === 0;
    }
    isUp ||= Boolean(document.querySelector("[data-out-of-time]"));
    const alarm = document.querySelector("[data-time-up]");
    if (isUp && alarm.hidden && navigator.userActivation?.hasBeenActive) navigator.vibrate?.([400, 200, 400]);
    alarm.hidden = !isUp;
    document.querySelector("[data-stale]").hidden = age < STALE_AFTER_MS;
  };

  document.addEventListener("htmx:beforeSwap", ({ detail }) => {
    // After a lapsed sign-in the answer is another page, which must not blank this one.
    if (new URL(detail.xhr.responseURL).pathname !== location.pathname) {
      detail.shouldSwap = false;
      location.assign(location.href);
    }
  });
  document.addEventListener("htmx:afterSwap", () => {
    receivedAt = Date.now();
    tick();
  });
  document.addEventListener("visibilitychange", tick);
  setInterval(tick, 1000);
  tick();

  // The second half of a double tap must not land on the button that the first half brought up.
  for (const button of document.querySelectorAll("[data-guarded]")) {
    button.disabled = true;
    setTimeout(() => (button.disabled = false), GUARD_MS);
  }
}
