import js from "@eslint/js";
import globals from "globals";

// The repository's scripts run in a page, and its tests in Node.js and in the pages that they open.
export default [js.configs.recommended, { languageOptions: { globals: { ...globals.browser, ...globals.node, moved: "readonly", lost: "readonly", copy: "readonly", copied: "readonly", version: "readonly", isMissing: "readonly", rememberPlace: "readonly" } } }];
