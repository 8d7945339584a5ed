import { startAsking } from "./asking.js";
import { startGestures } from "./gestures.js";
import { startInspector } from "./inspector.js";
import { startOpening } from "./opening.js";
import { startPins } from "./pins.js";
import { startSaving } from "./saving.js";
import { startStage } from "./stage.js";

startStage();
startGestures();
startInspector();
startPins();
startAsking();
startSaving();
startOpening();
