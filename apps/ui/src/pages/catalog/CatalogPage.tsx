import "./catalog.css";
import { useAddress } from "../../components/address.ts";
import { ModelList } from "./ModelList.tsx";
import { ModelPage } from "./ModelPage.tsx";

export default function CatalogPage() {
  const [{ model }] = useAddress();
  return model ? <ModelPage key={model} name={model} /> : <ModelList />;
}
