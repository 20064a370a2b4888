export interface GraphqlRequest {
  query: string;
  variables?: Record<string, unknown>;
  /** Sent as `Authorization: Bearer`. */
  token?: string | null;
}

export interface GraphqlResponse {
  data?: unknown;
  errors?: readonly { message: string; extensions?: Record<string, unknown> }[];
}

/** What the server hands to each Remix request, as `context.host`. */
export interface Host {
  /** Runs in process, as the visitor, under the same rules as a request to `/graphql`. Values are plain JSON. */
  graphql(request: GraphqlRequest): Promise<GraphqlResponse>;
  /** The same for `/api/exports/:file`. The body is a stream. */
  download(request: {
    file: string;
    parameters: Record<string, string>;
    token: string | null;
  }): Promise<Response>;
  mode: 'sandbox' | 'live';
  publicUrl: string;
  adminUrl: string;
  /** From a header that a trusted proxy sets. */
  country: string | null;
}
