\\ ---------------------------------------------------------------------------------------------------------------
\\ The verifier. It is the same in every script, and trusts nothing in the data above.
\\
\\ A problem is [coefficients, conditions, whether x and y are coprime, fractions that must be integers].
\\ A condition is [[p, q], min, max, congruences, excluded classes, excluded values], and is on p*x + q*y.
\\ A fraction is [coefficients, denominator], and a class is [residue, modulus].
\\ A form [a, b, c] of a chain is a*x^2 + 2*b*x*y + c*y^2, with b^2 - a*c = D. Step n of the chain defines
\\ an element alpha_n of Z[w], w = sqrt(D), as a product of earlier ones and one short factor. It is too long to
\\ write, but its residues and its logarithm are not. Steps count from 0; gp's vectors count from 1.

(require(holds, what) = if(!holds, error(what)));

(polynomial(k, x, y) = k[1]*x^2 + k[2]*x*y + k[3]*y^2 + k[4]*x + k[5]*y + k[6]);
(gram(q) = [q[1], q[2]; q[2], q[3]]);
(omega_of(q, w) = (q[2] + w) / q[1]);
(parts(z) = my(p = liftall(z)); [polcoef(p, 0, 'w), polcoef(p, 1, 'w)]);

(in_class(value, class) = (value - class[1]) % class[2] == 0);

\\ The point need only be congruent to the solution, modulo a multiple of `divisor` among others.
\\ The gcd of the solution divides `divisor`.
(check_residues(problem, point, divisor) =
  foreach(problem[2], condition,
    my(value = condition[1] * point~);
    foreach(condition[4], class, require(in_class(value, class), "a congruence fails"));
    foreach(condition[5], class, require(!in_class(value, class), "a value lies in an excluded class")));
  require(!problem[3] || gcd(concat(point, divisor)) == 1, "x and y are not coprime");
  foreach(problem[4], f, require(polynomial(f[1], point[1], point[2]) % f[2] == 0, "a variable is not an integer")));

(check_size(condition, value) =
  require(condition[2] <= value && value <= condition[3], "a bound fails");
  foreach(condition[6], excluded, require(value != excluded, "a value is excluded")));

(check_direct(problem, point) =
  require(polynomial(problem[1], point[1], point[2]) == 0, "the pair does not satisfy the equation");
  check_residues(problem, point, 0);
  foreach(problem[2], condition, check_size(condition, condition[1] * point~)));

\\ Returns [D, g, X], where X*[y1, y2, 1]~ is a rational solution whenever y1^2 - D*y2^2 = g.
(pell_transform(k) =
  my([a, b, c, d, e, f] = [k[1], k[2]/2, k[3], k[4]/2, k[5]/2, k[6]] * if(k[2] % 2 || k[4] % 2 || k[5] % 2, 2, 1));
  my(D = b^2 - a*c, g = -c * matdet([a, b, d; b, c, e; d, e, f]), X, point);
  require(D > 0 && !issquare(D), "D is not a positive non-square");
  X = [c, 0, c*(c*d - b*e); -b, D, c*(a*e - b*d)] / (c*D);
  point = X * ['x, 'y, 1]~;
  require(polynomial(k, point[1], point[2]) % ('x^2 - D*'y^2 - g) == 0, "the transform does not give the equation");
  [D, g, X]);

\\ Checks each step exactly. Returns a link [form, operands, factor, R] for each, which says:
\\   alpha = factor * (the product of the operands' alphas), of norm form[1];
\\   [alpha, alpha * omega] = (the products of those pairs of the operands) * R, with R an integer matrix.
(check_chain(steps, w) =
  my(D = -norm(w), root = sqrtint(D), links = vector(#steps + 1));
  links[1] = [[1, root, root^2 - D], [], 1, []];
  for(n = 1, #steps,
    my([operands, q, M] = steps[n], at = Str("step ", n, ": "), basis = [1], R = M, scale);
    require(q[2]^2 - q[1]*q[3] == D && q[1]*q[3] < 0 && abs(q[1] + q[3]) < 2*q[2], Str(at, "the form is not reduced"));
    require(vecmax(operands) < n, Str(at, "an operand does not come earlier"));
    operands = apply(i -> i + 1, operands);
    for(i = 1, #operands, basis = tensor(basis, [1, omega_of(links[operands[i]][1], w)]));
    if(#operands == 2,
      my([H, U] = mathnf(M, 1));
      require(H == matid(2), Str(at, "the minors have a common factor"));
      R = U[, 3..4];
      require(([1, omega_of(q, w)] * M) == ([1, omega_of(q, w)] * M)[1] * basis, Str(at, "this is no composition")));
    scale = (basis * R)[1];
    require(basis * R == scale * [1, omega_of(q, w)], Str(at, "the matrix does not lead to the form"));
    require(norm(scale + 0*w) * prod(i = 1, #operands, links[operands[i]][1][1]) == q[1], Str(at, "the norm is wrong"));
    links[n + 1] = [q, operands, scale, R]);
  links);

(tensor(u, v) = concat(vector(#u, i, u[i] * v)));

\\ log|z|, without cancellation.
(log_abs(z, w) =
  my([u, v] = parts(z), D = -norm(w), larger = log(abs(u) + abs(v) * sqrt(D)));
  if(u * v >= 0, larger, log(abs(u^2 - D*v^2)) - larger));

(sign_of(z, w) = my([u, v] = parts(z)); if(u^2 > -norm(w) * v^2, sign(u), sign(v)));

\\ [sign, logarithm] of xi, the element of norm G that the certificate denotes.
(size_of_xi(s) =
  my([w, links, target, automorph, k, column] = s, signs = vector(#links, n, 1), logs = vector(#links));
  my(last = [1, omega_of(links[target][1], w)] * column);
  for(n = 2, #links,
    my([q, operands, scale] = links[n]);
    signs[n] = sign_of(scale, w) * vecprod(vecextract(signs, operands));
    logs[n] = log_abs(scale, w) + vecsum(vecextract(logs, operands)));
  [signs[automorph]^(k % 2) * signs[target] * sign_of(last, w), k * logs[automorph] + logs[target] + log_abs(last, w)]);

\\ [u, v] with xi = u + v*w modulo m.
(xi_modulo(s, m) =
  my([w, links, target, automorph, k, column] = s, pairs = vector(#links), one = Mod(1, m) * w^0);
  pairs[1] = one * [1, omega_of(links[1][1], w)];
  for(n = 2, #links, pairs[n] = fold(tensor, vecextract(pairs, links[n][2])) * links[n][4]);
  parts(pairs[automorph][1]^k * (pairs[target] * column)));

\\ [x, y] modulo m, where [x, y]~ = X * [u, v, 1]~.
(solution_modulo(s, X, m) =
  my(point = X * concat(xi_modulo(s, m * denominator(X)), 1)~);
  require(denominator(point) == 1, "the solution is not integral");
  [point[1] % m, point[2] % m]);

\\ A number that lies on the same side of each bound and excluded value as the condition's form does at the solution.
\\ The form is t + t' + row[3], where t = kappa * xi and t' is its conjugate.
(stand_in(s, X, G, condition, size) =
  my(w = s[1], row = condition[1] * X, kappa = (row[1] + row[2] / w) / 2, top = 0, m);
  my(reach = ceil(abs(row[3])) + 1 + vecsum([abs(b) | b <- concat(condition[2..3], condition[6]), type(b) == "t_INT"]));
  if(kappa != 0,
    my(t = log_abs(kappa, w) + size[2], conjugate = log(abs(norm(kappa) * G)) - t);
    my(t_sign = sign_of(kappa, w) * size[1], conjugate_sign = t_sign * sign(norm(kappa) * G));
    top = max(t, conjugate);
    \\ One term is so much larger than all else that it decides.
    if(top > max(min(t, conjugate), log(reach)) + 2, return(reach * if(t > conjugate, t_sign, conjugate_sign))));
  \\ The value is short, so a large modulus gives it exactly.
  m = 2^(ceil(max(top, log(reach)) / log(2)) + 5);
  centerlift(Mod(condition[1] * solution_modulo(s, X, m)~, m)));

\\ Returns a function that gives the solution modulo any number.
(check_succinct(problem, proof, steps) =
  my([h, q0, S, target, automorph, k, signs] = proof, [D, g, X] = pell_transform(problem[1]));
  my(w = Mod('w, 'w^2 - D), links = check_chain(steps, w), s, moduli, divisor, size);
  require(h^2 * q0[1] == g, "h^2 * G is not g");
  require(matdet(S) == 1, "S is not unimodular");
  require(max(target, automorph) <= #steps && k >= 0, "the closing names a missing step, or a negative power");
  require(S~ * gram(q0) * S == gram(links[target + 1][1]), "S does not take Q0 to the target's form");
  require(links[automorph + 1][1] == links[1][1], "the automorph's chain does not close");
  \\ xi = alpha_automorph^k * alpha_target * ([1, omega] * column) has norm G; y1 and y2 are +-h times its parts.
  s = [w, links, target + 1, automorph + 1, k, (S^-1)[, 1]];
  X *= matdiagonal([signs[1] * h, signs[2] * h, 1]);

  \\ A common divisor of x and y divides the constant term.
  divisor = if(problem[3], abs(problem[1][6]), 1);
  require(divisor != 0, "the constant term is 0, so residues cannot show that x and y are coprime");
  moduli = [c[2] | c <- concat(concat([concat(condition[4], condition[5]) | condition <- problem[2]]), problem[4])];
  check_residues(problem, solution_modulo(s, X, lcm(concat(moduli, divisor))), divisor);

  \\ A composition at most doubles the error of a logarithm, so each is right to well within 2^-64.
  localbitprec(192 + #[1 | step <- steps, #step[1] == 2] + exponent(k + 1));
  size = size_of_xi(s);
  foreach(problem[2], condition, check_size(condition, stand_in(s, X, q0[1], condition, size)));
  m -> solution_modulo(s, X, m));

(unconstrained(k) = [k, [[[1, 0], -oo, oo, [[0, 1]], [], []]], 0, []]);

(check_witness(problem) = if(#witness == 2, check_direct(problem, witness), check_succinct(problem, witness, steps)));

\\ The witness solves alternative n.
(solvable(alternatives, n) =
  require(n <= #alternatives, "there is no such alternative");
  check_witness(alternatives[n]);
  Str(polynomial(alternatives[n][1], 'x, 'y), " = 0 has an admissible solution"));

\\ If a*x^2 - b*y^2 = 1 with a*b = D and a, b > 1, then x^2 - D*y^2 = -1 has no solution (Lagarias, Theorem 1.3).
(negative_pell(problem, a, b) =
  my(k = problem[1]);
  require(a > 1 && b > 1, "the factors of D must exceed 1");
  require(k != 0 && (k == k[6] * [1, 0, -a*b, 0, 0, 1] || k == k[6] * [-a*b, 0, 1, 0, 0, 1]), "a*b is not D");
  check_witness(unconstrained([a, 0, -b, 0, 0, -1]));
  Str(polynomial(k, 'x, 'y), " = 0 has no solution"));

\\ Here a form [a, b, c] is a*x^2 + b*x*y + c*y^2. The witness is a matrix, or denotes its first column.
(equivalent(p, q) =
  my(doubled = f -> gram([2*f[1], f[2], 2*f[3]]));
  if(type(witness) == "t_MAT",
    require(matdet(witness) == 1, "the matrix is not unimodular");
    require(witness~ * doubled(p) * witness == doubled(q), "the matrix does not take the first form to the second"),
    require(matdet(doubled(p)) == matdet(doubled(q)), "the discriminants differ");
    my(modulo = check_succinct(unconstrained(concat(p, [0, 0, -q[1]])), witness, steps), m = 2 * abs(q[1]));
    my(second = [q[2] - p[2], -2*p[3]; 2*p[1], p[2] + q[2]] * modulo(m)~);
    require(second % m == 0, "the second column is not integral"));
  Str(p, " and ", q, " are properly equivalent"));

\\ The matrix of twice the ternary form k[1]*x^2 + k[2]*x*y + k[3]*y^2 + k[4]*x*z + k[5]*y*z + k[6]*z^2.
(ternary(k) = [2*k[1], k[2], k[4]; k[2], 2*k[3], k[5]; k[4], k[5], 2*k[6]]);

(conics(all, is_affine) =
  strjoin([Str(if(is_affine, polynomial(k, 'x, 'y), qfeval(ternary(k), ['x, 'y, 'z]) / 2), " = 0") | k <- all], " or "));

\\ The witness is a triple. If the problem is affine, its last entry is the denominator of the other two.
(has_a_point(all, is_affine) =
  require(#witness == 3 && gcd(witness) == 1, "the point is not in lowest terms");
  require(!is_affine || witness[3] > 0, "the denominator is not positive");
  require(#[k | k <- all, qfeval(ternary(k), witness) == 0], "the point does not satisfy the equation");
  Str(conics(all, is_affine), " has a ", if(is_affine, "rational solution", "solution in coprime integers")));

\\ The form becomes diagonal. Its entries have one sign, or some prime of n leaves it without a p-adic zero.
(check_diagonal(k, proof) =
  my([S, n] = proof, G = S~ * ternary(k) * S);
  require(matisdiagonal(G) && matdet(G) != 0, "the basis does not make the form diagonal");
  G /= content(G);
  my([a, b, c] = [G[1, 1], G[2, 2], G[3, 3]]);
  if(n == oo, require(a*b > 0 && a*c > 0, "the coefficients differ in sign"); return);
  require(n > 0 && n % 2 && c % n == 0 && gcd(c / n, n) == 1, "the modulus is no odd exact divisor of the last coefficient");
  require(kronecker(-a*b, n) == -1, "the Jacobi symbol is not -1"));

\\ The equation is a constant other than 0, or a quadratic in one linear form with no rational root.
(check_parallel(k) =
  my(is_constant = k[1..5] == 0 && k[6] != 0);
  my(discriminant = if(k[1], k[4]^2 - 4*k[1]*k[6], k[5]^2 - 4*k[3]*k[6]));
  my(is_parallel = k[2]^2 == 4*k[1]*k[3] && matdet(ternary(k)) == 0 && k[1..3] != 0);
  require(is_constant || (is_parallel && !issquare(discriminant)), "the conic is not two irrational parallel lines"));

(has_no_point(all, is_affine) =
  require(#all == #refutations, "an alternative has no refutation");
  for(n = 1, #all,
    if(type(refutations[n]) == "t_VEC",
      check_diagonal(all[n], refutations[n]),
      require(is_affine, "a ternary form needs a diagonal basis"); check_parallel(all[n])));
  Str(conics(all, is_affine), " has no ", if(is_affine, "rational solution", "solution in coprime integers")));

iferr(print("valid: ", claim()), failure,
  if(errname(failure) != "e_USER", print("inconclusive: ", failure); quit(3));
  print("invalid: ", component(failure, 1)[1]);
  quit(1));
quit(0)
