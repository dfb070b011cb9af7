import icon from "../../icon.svg";

export function Logo() {
  return (
    <span class="logo">
      <img src={icon} width="24" height="24" alt="" />
      domsack
    </span>
  );
}
