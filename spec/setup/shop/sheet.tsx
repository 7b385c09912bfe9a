import { createContext, type ReactNode, useContext, useState } from 'react';

const InSheet = createContext<{ title: string } | null>(null);

class Owner {
  #id = 0;
  next = () => this.#id++;
}

export const Sheet = ({ onClose, children }: { onClose: () => void; owner: Owner; children: ReactNode }) => (
  <InSheet.Provider value={{ title: 'Sheet' }}>
    <button onClick={() => onClose()} />
    {children}
  </InSheet.Provider>
);

export const SheetTitle = () => <h1>{useContext(InSheet)!.title}</h1>;

export function SheetPage({ onDone }: { onDone: () => void }) {
  const [isOpen] = useState(true);
  return (
    isOpen && (
      <Sheet owner={new Owner()} onClose={onDone}>
        <SheetTitle />
      </Sheet>
    )
  );
}
