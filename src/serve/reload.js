// Reloads the page whenever there is a newer build.

// A hidden tab lets go, since a browser keeps only six connections to one server.
let waiting;
const wait = async () => {
  waiting?.abort();
  if (document.hidden) return;
  const { signal } = (waiting = new AbortController());
  while (!signal.aborted) {
    try {
      const latest = await (await fetch(`/.totem-wait?${version}`, { signal })).text();
      if (latest === version) continue;
      rememberPlace();
      return location.reload();
    } catch {
      await new Promise((resume) => setTimeout(resume, 500));
    }
  }
};
document.addEventListener("visibilitychange", wait);
wait();
