import type { ReactNode } from 'react';
import type { Seller } from '../shell/seller.ts';
import { useVisit } from '../shell/visit.ts';
import { defineWords, useWords } from '../shell/words.ts';
import script from './browser/tracking.ts?script';
import type { Report, TrackingConfig } from './events.ts';

const WORDS = defineWords({
  en: {
    title: 'Privacy choices',
    text: (seller: string) =>
      `${seller} would like to use cookies from ad and analytics services to measure its campaigns. You can buy either way.`,
    accept: 'Accept',
    reject: 'Reject',
  },
  pt: {
    title: 'Opções de privacidade',
    text: (seller) =>
      `${seller} gostaria de usar cookies de serviços de anúncios e de análise para medir suas campanhas. Você pode comprar de qualquer forma.`,
    accept: 'Aceitar',
    reject: 'Recusar',
  },
  es: {
    title: 'Opciones de privacidad',
    text: (seller) =>
      `${seller} quiere usar cookies de servicios de publicidad y analítica para medir sus campañas. Puedes comprar de todos modos.`,
    accept: 'Aceptar',
    reject: 'Rechazar',
  },
});

const GOOGLE_TAG = 'https://www.googletagmanager.com';
const GOOGLE_ADS = [
  GOOGLE_TAG,
  'https://www.googleadservices.com',
  'https://googleads.g.doubleclick.net',
  'https://www.google.com',
];

/** Where each network's scripts come from, and where else they report to. */
const ORIGINS = {
  metaPixelId: { scripts: ['https://connect.facebook.net'], reports: ['https://www.facebook.com'] },
  ga4MeasurementId: {
    scripts: [GOOGLE_TAG],
    reports: [
      'https://*.google-analytics.com',
      'https://*.analytics.google.com',
      'https://analytics.google.com',
    ],
  },
  googleAdsId: {
    scripts: GOOGLE_ADS,
    reports: ['https://pagead2.googlesyndication.com', 'https://google.com', 'https://www.google.com.br'],
  },
  tiktokPixelId: { scripts: ['https://analytics.tiktok.com'], reports: [] },
};
const NETWORKS = ['metaPixelId', 'ga4MeasurementId', 'googleAdsId', 'tiktokPixelId'] as const;

function networksOf({ pixels }: Seller): (typeof NETWORKS)[number][] {
  return NETWORKS.filter((network) => pixels[network]);
}

/** For the `scripts` of a page that renders `Pixels`, before its own. */
export function pixelScripts(seller: Seller): string[] {
  return networksOf(seller).length > 0 ? [script] : [];
}

/** Opens the question again. */
export function PrivacyChoices({ seller }: { seller: Seller }): ReactNode {
  const words = useWords(WORDS);
  if (networksOf(seller).length === 0 || !seller.pixels.requireConsent) return null;
  return (
    <button type="button" id="privacy-choices" className="link">
      {words.title}
    </button>
  );
}

interface PixelsProps {
  seller: Seller;
  report: Report;
  publicPath?: string;
}

/** The seller's pixels, and the question that comes before them where the seller asks it. */
export function Pixels({ seller, report, publicPath }: PixelsProps): ReactNode {
  const words = useWords(WORDS);
  const { policy } = useVisit();
  const networks = networksOf(seller);
  if (networks.length === 0) return null;
  for (const { scripts, reports } of networks.map((network) => ORIGINS[network])) {
    policy.allow('script-src', ...scripts);
    for (const directive of ['connect-src', 'img-src']) policy.allow(directive, ...scripts, ...reports);
  }
  const product = { id: report.product.id, name: report.product.name };
  const config: TrackingConfig = {
    ...seller.pixels,
    sellerId: seller.id,
    report: { ...report, product },
    publicPath,
  };
  return (
    <aside
      id="consent"
      className="consent"
      aria-label={words.title}
      data-config={JSON.stringify(config)}
      hidden
    >
      <input type="hidden" id="adConsent" name="adConsent" form="payment" />
      <p>{words.text(seller.name)}</p>
      <div className="cluster">
        <button type="button" className="button secondary small" value="no">
          {words.reject}
        </button>
        <button type="button" className="button secondary small" value="yes">
          {words.accept}
        </button>
      </div>
    </aside>
  );
}
