type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>(true)` compiles only if the value has exactly that type. */
export declare function typeOf<Found>(value: Found): { is<Wanted>(same: Same<Found, Wanted>): void };
