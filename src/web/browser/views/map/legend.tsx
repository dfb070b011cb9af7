import { legendOf } from "../../map/legend.js";
import type { Scene } from "../../map/scene.js";

export function Legend(scene: Scene) {
  return (
    <ul class="legend" aria-label="Legend">
      {legendOf(scene).map(({ mark, name }) => (
        <li key={name}>
          {mark && <i class={`mark ${mark}`} />}
          {name}
        </li>
      ))}
    </ul>
  );
}
