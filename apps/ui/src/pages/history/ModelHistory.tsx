/** The History tab of a model's page. */
export default function ModelHistory(_: { readonly model: string; readonly environment: string }) {
  return null;
}
