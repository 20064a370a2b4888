export function checkoutPath(product: { id: string; slug: string | null }, page = ''): string {
  return `/c/${product.slug ?? product.id}${page}`;
}
