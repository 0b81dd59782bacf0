// JupyterLab loads an extension as a Module Federation container: an object with `init` and `get`.
// This one is written out, so that nothing needs building. It only fetches presenter/lab.js from the
// package's server extension, which says in the page where that is.

(window._JUPYTERLAB ??= {})["stocan-nb-slides"] = {
  init(shared) {
    this.shared = shared;
  },
  async get() {
    const page = JSON.parse(document.getElementById("jupyter-config-data").textContent);
    const library = async (name) => (await Object.values(this.shared[name])[0].get())();
    const plugins = [];
    if (page.stocanPresenter) {
      const { makePlugin } = await import(`${page.stocanPresenter}/lab.js`);
      plugins.push(await makePlugin(page, library));
    }
    return () => ({ __esModule: true, default: plugins });
  },
};
