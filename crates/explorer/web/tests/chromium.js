// All the tests that run in Chromium, in one process, so that the browser starts only once.
// To run one file alone: node --test tests/truth.test.js
import "./cells.test.js";
import "./manners.test.js";
import "./moving.test.js";
import "./page.test.js";
import "./screens.test.js";
import "./truth.test.js";
