import { intlLocale } from '@paggo/core/locale';
import { type Block, isWebAddress } from '../blocks.ts';
import type { Brand, Envelope } from '../envelope.ts';
import type { Message } from '../template.ts';
import { blockHtml, box, fullWidthTable, withLineBreaks } from './html-blocks.ts';
import { type Markup, markup } from './markup.ts';
import { COLORS, FONT, themeFor } from './theme.ts';

const WIDTH = '520';

/** The name is always written out, since many clients hide images. */
function masthead({ name, logoUrl }: Brand): Markup {
  const logo = isWebAddress(logoUrl)
    ? markup`<img src="${logoUrl}" alt="" height="32" style="height:32px;max-width:160px;object-fit:contain;margin-right:10px;border:0;border-radius:6px;vertical-align:middle">`
    : null;
  return box(
    `padding:0 4px 20px;font-size:17px;font-weight:600;color:${COLORS.ink}`,
    markup`${logo}<span style="vertical-align:middle">${name}</span>`,
  );
}

function card(blocks: Block[], accentColor: string): Markup {
  const theme = themeFor(accentColor);
  const rows = blocks.map(
    (block) => markup`<tr><td style="padding-bottom:20px">${blockHtml(block, theme)}</td></tr>\n`,
  );
  return fullWidthTable(
    markup`<tr><td class="card" style="padding:32px 32px 12px;background:${COLORS.paper};border:1px solid ${COLORS.line};border-radius:12px">${fullWidthTable(rows)}</td></tr>`,
  );
}

export function renderHtml({ subject, blocks, footer }: Message, { locale, brand }: Envelope): string {
  const footerStyle = `padding:20px 4px 0;font-size:13px;line-height:20px;color:${COLORS.muted}`;
  return markup`<!doctype html>
<html lang="${intlLocale(locale)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<meta name="color-scheme" content="light">
<meta name="format-detection" content="telephone=no,date=no,address=no">
<title>${subject}</title>
<style>@media (max-width:480px){.page{padding:24px 12px!important}.card{padding:24px 20px 4px!important}}</style>
<!--[if mso]><style>td,h1,p,div,a{font-family:'Segoe UI',Arial,sans-serif!important}</style><![endif]-->
</head>
<body style="margin:0;background:${COLORS.wash};-webkit-text-size-adjust:100%">
${fullWidthTable(markup`<tr><td class="page" align="center" style="padding:40px 12px;background:${COLORS.wash}">
<!--[if mso]><table role="presentation" width="${WIDTH}"><tr><td><![endif]-->
<div style="max-width:${WIDTH}px;text-align:left;font-family:${FONT};font-size:16px;line-height:24px;color:${COLORS.body};word-wrap:break-word">
${masthead(brand)}
${card(blocks, brand.accentColor)}
${footer.length > 0 ? box(footerStyle, withLineBreaks(footer.join('\n'))) : null}
</div>
<!--[if mso]></td></tr></table><![endif]-->
</td></tr>`)}
</body>
</html>`.html;
}
