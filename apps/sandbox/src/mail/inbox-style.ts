export const INBOX_STYLE = `
* { box-sizing: border-box; }
body { margin: 0; height: 100dvh; display: flex; flex-direction: column; color: #1a1f36; background: #fff;
  font: 14px/1.5 system-ui, sans-serif; }
a { color: #5443d6; }
:focus-visible { outline: 2px solid #6c5ce7; outline-offset: -2px; }
svg { width: 22px; fill: none; stroke: #6c5ce7; stroke-width: 1.7; stroke-linecap: round; stroke-linejoin: round; }
.bar { display: flex; flex-wrap: wrap; gap: 10px 24px; align-items: center; justify-content: space-between;
  padding: 12px 20px; border-bottom: 1px solid #e3e6ee; }
h1 { margin: 0; font-size: 16px; }
h1 a { display: flex; gap: 8px; align-items: center; color: inherit; text-decoration: none; }
form { display: flex; gap: 8px; flex: 0 1 380px; min-width: 0; }
input, button { padding: 7px 12px; border: 1px solid #c9cedb; border-radius: 8px; font: inherit; }
input { flex: 1; min-width: 0; }
button { border-color: #6c5ce7; background: #6c5ce7; color: #fff; font-weight: 600; cursor: pointer; }
main { flex: 1; min-height: 0; display: grid; grid-template: 100% / 380px minmax(0, 1fr); }
nav { overflow-y: auto; border-right: 1px solid #e3e6ee; }
ul { margin: 0; padding: 0; list-style: none; }
li a { display: grid; padding: 12px 20px; border-bottom: 1px solid #eef0f5; color: #566074; text-decoration: none; }
li a:hover { background: #f7f8fb; }
li a[aria-current=true] { background: #f2f0ff; box-shadow: inset 3px 0 #6c5ce7; }
li strong { color: #1a1f36; font-weight: 600; }
li span, li strong { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.line { display: flex; gap: 12px; justify-content: space-between; font-size: 12.5px; }
article { display: flex; flex-direction: column; overflow-y: auto; overflow-wrap: anywhere; }
article header { padding: 18px 24px; border-bottom: 1px solid #e3e6ee; }
h2 { margin: 0; font-size: 19px; }
p { margin: 4px 0 0; color: #566074; }
iframe { flex: 1; min-height: 50vh; width: 100%; border: 0; }
pre { margin: 0; padding: 18px 24px; font: inherit; white-space: pre-wrap; }
summary { padding: 10px 24px; border-top: 1px solid #e3e6ee; color: #566074; cursor: pointer; }
.back { display: none; margin-bottom: 8px; }
.empty { display: flex; flex-direction: column; align-items: center; justify-content: center; padding: 24px; text-align: center; }
.empty svg { width: 48px; margin-bottom: 12px; }
@media (max-width: 760px) {
  main { grid-template-columns: 100%; }
  form { flex-grow: 1; }
  .listing article, .reading nav { display: none; }
  .back { display: inline-block; }
}
`;
