import 'cheeger-elements/circle-packing';
import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';

function App() {
  const [k, setK] = useState(7);
  const [radius, setRadius] = useState<number>();
  return (
    <>
      <label>
        Circles <input type="number" min={1} defaultValue={k} onChange={(event) => setK(event.target.valueAsNumber)} />
      </label>
      <p>
        Radius: <output>{radius?.toFixed(6)}</output>
      </p>
      <circle-packing domain="disk" k={k} oncheeger-result={(event) => setRadius(event.detail.value)} />
    </>
  );
}

createRoot(document.getElementById('app')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
