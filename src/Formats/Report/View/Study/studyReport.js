import { useBaseMap } from "../baseMap.js";
import { byId } from "../dom.js";
import { StudyView } from "./studyView.js";

/** @type {Study & { baseMap?: BaseMapSource }} */
const studyData = JSON.parse(byId("data").textContent ?? "");
useBaseMap(studyData.baseMap);
await new StudyView(byId("view")).show(studyData);
