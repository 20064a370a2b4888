import { defineTexts } from '../../language/texts.ts';

export const texts = defineTexts({
  en: {
    title: 'Import',
    description: 'Bring in your customers and their running subscriptions. Importing charges nobody.',
    choose: 'Choose a CSV file, or drop it here',
    limits: (rows: string, megabytes: number) =>
      `Up to ${rows} rows and ${megabytes} MB. You see a preview before anything is imported.`,
    uploading: 'Uploading…',
    reading: 'Checking every row…',
    needed: 'What the file needs',
    needs: [
      ['For a customer', 'An e-mail address. Name, CPF or CNPJ, phone and address are optional.'],
      ['For a subscription', 'The product’s name in Paggo, the price and the next billing date.'],
      [
        'To keep their card',
        'The gateway, and its ids for the customer and the card. Without them, the buyer is asked for a card.',
      ],
    ] as [string, string][],
    earlier: 'Earlier imports',
    file: 'File',
    status: 'Status',
    imported: 'Imported',
    refused: 'Refused',
    date: 'Date',
    refusals: {
      UPLOAD_FAILED: 'The upload failed. Check your connection, reload the page and try again.',
    } as Record<string, string>,
  },
  pt: {
    title: 'Importar',
    description: 'Traga seus clientes e as assinaturas em andamento. Importar não cobra ninguém.',
    choose: 'Escolha um arquivo CSV, ou solte-o aqui',
    limits: (rows, megabytes) =>
      `Até ${rows} linhas e ${megabytes} MB. Você vê uma prévia antes de importar.`,
    uploading: 'Enviando…',
    reading: 'Conferindo cada linha…',
    needed: 'O que o arquivo precisa ter',
    needs: [
      ['Para um cliente', 'O e-mail. Nome, CPF ou CNPJ, telefone e endereço são opcionais.'],
      ['Para uma assinatura', 'O nome do produto no Paggo, o preço e a data da próxima cobrança.'],
      [
        'Para manter o cartão',
        'O gateway e os ids do cliente e do cartão nele. Sem eles, pedimos um cartão ao comprador.',
      ],
    ],
    earlier: 'Importações anteriores',
    file: 'Arquivo',
    status: 'Situação',
    imported: 'Importadas',
    refused: 'Recusadas',
    date: 'Data',
    refusals: {
      UPLOAD_FAILED: 'O envio falhou. Confira sua conexão, recarregue a página e tente de novo.',
      EMPTY_FILE: 'O arquivo está vazio.',
      FILE_TOO_LARGE: 'O arquivo passa do tamanho máximo. Divida-o em partes.',
      TOO_MANY_ROWS: 'O arquivo passa do número máximo de linhas. Divida-o em partes.',
      NOT_CSV: 'Este arquivo não é um CSV. Salve-o como CSV e tente de novo.',
      NO_HEADER: 'Não encontramos o cabeçalho. Dê nome às colunas em uma linha, como: e-mail, nome, produto.',
      NO_ROWS: 'O arquivo só tem o cabeçalho.',
    },
  },
});
