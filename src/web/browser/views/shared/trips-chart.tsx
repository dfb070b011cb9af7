import { capital } from "../../../../words/text.js";
import { bandsOf, demandByBand } from "../../../trips.js";
import { amount } from "../../../words.js";
import { type Scene, TRIP_COLOURS } from "../../map/scene.js";

/** Never 0% or 100% where that would hide a few. */
function percentOf(part: number, total: number): string {
  const whole = Math.round((100 * part) / total);
  return whole === 0 && part > 0 ? "<1%" : whole === 100 && part < total ? ">99%" : `${whole}%`;
}

/** People by the length of their trip, as a table with bars. */
export function TripsChart({ scene: { network, plan } }: { scene: Scene }) {
  const bands = plan && bandsOf(network.problem, plan);
  if (!bands || plan.totalDemand === 0) return null;
  const { problem, words } = network;
  const series = [plan, ...(plan.today ? [plan.today] : [])].map(({ provision }) =>
    demandByBand(problem, provision, bands),
  );
  const most = Math.max(...series.flat());
  const names = [...bands.names.map((name) => `${name} ${bands.unit}`), "Unserved"];
  return (
    <table class="trips">
      <thead>
        <tr>
          <th scope="col" colSpan={2}>
            <h2>{capital(words.demand[1])} by trip</h2>
          </th>
          <th scope="col">{plan.today ? "Plan" : "Share"}</th>
          {plan.today && <th scope="col">Today</th>}
        </tr>
      </thead>
      <tbody>
        {names.map(
          (name, band) =>
            (band < bands.names.length || series.some((totals) => totals[band] > 0)) && (
              <tr key={name} class={band < bands.names.length ? TRIP_COLOURS[band] : undefined}>
                <th scope="row">{name}</th>
                <td class="bars">
                  {series.map((totals, index) => (
                    <i key={index} style={{ width: `${(100 * totals[band]) / most}%` }} />
                  ))}
                </td>
                {series.map((totals, index) => (
                  <td key={index} title={amount(totals[band])}>
                    {percentOf(totals[band], plan.totalDemand)}
                  </td>
                ))}
              </tr>
            ),
        )}
      </tbody>
    </table>
  );
}
