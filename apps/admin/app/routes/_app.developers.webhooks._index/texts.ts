import { defineTexts } from '../../language/texts.ts';

export const texts = defineTexts({
  en: {
    newEndpoint: 'New endpoint',
    add: 'Add endpoint',
    none: 'No endpoints yet',
    noneHint: 'Add an address, and Paggo tells it when an order is paid or a subscription changes.',
    types: (count: number) => (count === 1 ? '1 type' : `${count} types`),
  },
  pt: {
    newEndpoint: 'Novo endpoint',
    add: 'Adicionar endpoint',
    none: 'Nenhum endpoint ainda',
    noneHint: 'Adicione um endereço, e o Paggo avisa quando um pedido é pago ou uma assinatura muda.',
    types: (count) => (count === 1 ? '1 tipo' : `${count} tipos`),
  },
});
