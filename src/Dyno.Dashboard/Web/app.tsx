import "./shell/theme.css";
import "./shell/base.css";
import "./shell/shell.css";
import "./controls/controls.css";
import "./controls/surfaces.css";
import "./quantities/quantities.css";
import "./plots/plots.css";
import { render } from "preact";
import { startFeed } from "./api/feed";
import { followLinks } from "./shell/address";
import { Shell } from "./shell/Shell";
import { viewAt } from "./shell/views";

followLinks((path) => viewAt(path) !== undefined);
startFeed();
render(<Shell />, document.body);
