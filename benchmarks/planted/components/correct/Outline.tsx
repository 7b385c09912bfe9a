interface Section {
  heading: string;
  sections: Section[];
}

export function Outline({ heading, sections }: Section) {
  return (
    <section>
      <h4>{heading.trim()}</h4>
      {sections.map((section, index) => (
        <Outline key={index} {...section} />
      ))}
    </section>
  );
}
