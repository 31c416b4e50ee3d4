interface Resource {
  dispose(): void;
}

/** Owns objects that hold kernel memory, and frees them together. */
export class Resources {
  private readonly held: Resource[] = [];

  own<Held extends Resource>(resource: Held): Held {
    this.held.push(resource);
    return resource;
  }

  dispose(): void {
    for (const resource of this.held.splice(0)) resource.dispose();
  }
}

/** Builds an object that will own its resources. They are freed if building fails. */
export function buildOwning<Built>(build: (resources: Resources) => Built): Built {
  const resources = new Resources();
  try {
    return build(resources);
  } catch (error) {
    resources.dispose();
    throw error;
  }
}
