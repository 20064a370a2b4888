/** Runs in the merchant's page, through `scriptOf`: shows the bank's page and says whether the buyer passed. */
export function showChallenge(url: string): Promise<boolean> {
  const dialog = document.createElement('dialog');
  const frame = document.createElement('iframe');
  frame.title = '3-D Secure';
  frame.src = url;
  dialog.ariaLabel = frame.title;
  Object.assign(frame.style, { display: 'block', width: '100%', height: '420px', border: '0' });
  Object.assign(dialog.style, {
    width: '400px',
    margin: 'auto',
    padding: '0',
    border: '0',
    borderRadius: '12px',
  });
  dialog.addEventListener('cancel', (event) => event.preventDefault());
  dialog.append(frame);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    const hear = ({ source, data }: MessageEvent): void => {
      if (source !== frame.contentWindow) return;
      window.removeEventListener('message', hear);
      dialog.remove();
      resolve(data.passed);
    };
    window.addEventListener('message', hear);
  });
}
