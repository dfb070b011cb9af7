import { capital, partText } from "../../../../words/text.js";
import { tripInWords, worstFirst } from "../../../../words/trips.js";
import { amount } from "../../../words.js";
import type { Scene } from "../../map/scene.js";
import { Meter } from "./tables.js";

/** The worst `most` of them. `isBrief` leaves out what a narrow column has no room for. */
export function DistrictsTable({
  scene: { network, plan },
  most,
  isBrief,
}: {
  scene: Scene;
  most: number;
  isBrief?: boolean;
}) {
  const { groups = [], unit, travel } = plan?.figures ?? {};
  const today = new Map(plan?.today?.groups?.map((group) => [group.name, group]));
  const isPartial = [...groups, ...today.values()].some(({ served, demand }) => served < demand);
  const hasTrips = travel !== undefined && !(isBrief && isPartial);
  const trip = (group: { served: number; meanTrip?: number }) =>
    group.served > 0 ? tripInWords(group.meanTrip ?? 0, unit) : "–";
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <div class="rows districts" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">{groups.length > most ? `Worst ${most} of ${amount(groups.length)}` : "District"}</th>
            {!(isBrief && plan?.today) && <th scope="col">{capital(network.words.demand[1])}</th>}
            {isPartial && <th scope="col">Served</th>}
            {hasTrips && <th scope="col">Mean trip</th>}
            {plan?.today && isBrief && <th scope="col">Today</th>}
          </tr>
        </thead>
        <tbody>
          {worstFirst(groups)
            .slice(0, most)
            .map((group) => {
              const { name, served, demand } = group;
              const before = today.get(name);
              return (
                <tr key={name}>
                  <th scope="row" class="clip" title={name}>
                    {name}
                  </th>
                  {!(isBrief && before) && <td>{amount(demand)}</td>}
                  {isPartial && (
                    <td>
                      <Meter part={served} total={demand} />
                      {before && !isBrief && <small>{partText(before.served, demand)} today</small>}
                    </td>
                  )}
                  {hasTrips && (
                    <td>
                      {trip(group)}
                      {before && !isBrief && <small>{trip(before)} today</small>}
                    </td>
                  )}
                  {before && isBrief && <td>{hasTrips ? trip(before) : partText(before.served, demand)}</td>}
                </tr>
              );
            })}
        </tbody>
      </table>
    </div>
  );
}
