enum Priority {
  Low = 1,
  Normal = 5,
  Urgent = 10,
}

export function PriorityFlag({ priority }: { priority: Priority }) {
  return <b>{Priority[priority].toLowerCase()}</b>;
}
