import { byId } from "../dom.js";
import { useBaseMap } from "../Map/baseMap.js";
import { packedRoutes } from "../packing.js";
import { StudyView } from "./studyView.js";

/** @type {Study} */
const studyData = JSON.parse(byId("data").textContent ?? "");
useBaseMap(studyData.baseMap);
await new StudyView(byId("view"), packedRoutes).show(studyData);
