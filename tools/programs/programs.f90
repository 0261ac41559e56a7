! The programs in Fortran; programs.py says what each one is. Axes are reversed where NumPy's arrays
! are row-major, so that all three languages walk the same memory in the same order.
module programs
  use iso_c_binding, only: i8 => c_int8_t, f32 => c_float, f64 => c_double
  implicit none
  real(f64), parameter :: pi = acos(-1d0)
contains

subroutine wave(n, u, v) bind(c)
  integer, value :: n
  real(f64) :: u(n, n), v(n, n)
  integer :: step
  do step = 1, 30
    v(2:n-1, 2:n-1) = v(2:n-1, 2:n-1) &
      + 0.2d0 * (u(2:n-1, 3:) + u(2:n-1, :n-2) + u(3:, 2:n-1) + u(:n-2, 2:n-1) - 4 * u(2:n-1, 2:n-1))
    u = u + 0.5d0 * v
  end do
end

subroutine conduction(n, t, next, k) bind(c)
  integer, value :: n
  real(f32) :: t(0:n+1, 0:n+1, 0:n+1), next(n, n, n), k(n, n, n)
  integer :: step
  do step = 1, 20
    next = t(1:n, 1:n, 1:n) + 0.1 * k * (t(1:n, 1:n, 2:) + t(1:n, 1:n, :n-1) + t(1:n, 2:, 1:n) &
      + t(1:n, :n-1, 1:n) + t(2:, 1:n, 1:n) + t(:n-1, 1:n, 1:n) - 6 * t(1:n, 1:n, 1:n))
    t(1:n, 1:n, 1:n) = next
  end do
end

subroutine life(n, cells, near) bind(c)
  integer, value :: n
  integer(i8) :: cells(0:n+1, 0:n+1), near(n, n)
  integer :: step
  do step = 1, 30
    near = cells(:n-1, :n-1) + cells(1:n, :n-1) + cells(2:, :n-1) + cells(:n-1, 1:n) &
      + cells(2:, 1:n) + cells(:n-1, 2:) + cells(1:n, 2:) + cells(2:, 2:)
    cells(1:n, 1:n) = merge(1_i8, 0_i8, near == 3_i8 .or. near + cells(1:n, 1:n) == 3_i8)
  end do
end

subroutine red_black(n, u, f) bind(c)
  integer, value :: n
  real(f64) :: u(n, n), f(n, n)
  integer, parameter :: rows(4) = [2, 3, 2, 3], columns(4) = [2, 3, 3, 2]
  integer :: step, k, i, j
  do step = 1, 20
    do k = 1, 4
      i = columns(k)
      j = rows(k)
      u(i:n-1:2, j:n-1:2) = 0.25d0 * (u(i:n-1:2, j-1:n-2:2) + u(i:n-1:2, j+1::2) &
        + u(i-1:n-2:2, j:n-1:2) + u(i+1::2, j:n-1:2) - f(i:n-1:2, j:n-1:2))
    end do
  end do
end

subroutine tridiagonal(n, m, x, diagonal, off) bind(c)
  integer, value :: n, m
  real(f64) :: x(m, n), diagonal(m, n), off(m, n)
  integer :: i
  do i = 2, n
    x(:, i) = x(:, i) - off(:, i) / diagonal(:, i-1) * x(:, i-1)
    diagonal(:, i) = diagonal(:, i) - off(:, i)**2 / diagonal(:, i-1)
  end do
  x(:, n) = x(:, n) / diagonal(:, n)
  do i = n - 1, 1, -1
    x(:, i) = (x(:, i) - off(:, i+1) * x(:, i+1)) / diagonal(:, i)
  end do
end

subroutine elimination(n, a) bind(c)
  integer, value :: n
  real(f64) :: a(n, n)
  integer :: k, i
  do k = 1, n - 1
    a(k, k+1:) = a(k, k+1:) / a(k, k)
    ! A loop, since `spread` would make temporaries.
    do i = k + 1, n
      a(k+1:, i) = a(k+1:, i) - a(k, i) * a(k+1:, k)
    end do
  end do
end

subroutine page_rank(n, links, rank, next, weight, source, start) bind(c)
  integer, value :: n, links
  real(f64) :: rank(0:n-1), next(n), weight(links)
  integer :: source(links), start(0:n), step, i
  do step = 1, 5
    do i = 1, n
      next(i) = sum(weight(start(i-1)+1:start(i)) * rank(source(start(i-1)+1:start(i))))
    end do
    rank = 0.15d0 + 0.85d0 * next
  end do
end

subroutine triangles(n, m, area, x, y, corner) bind(c)
  integer, value :: n, m
  real(f64) :: area(n), x(0:m-1), y(0:m-1)
  integer :: corner(3, n), step, i
  do step = 1, 5
    ! A loop, since strided vector subscripts would be copied.
    do i = 1, n
      associate (a => corner(1, i), b => corner(2, i), c => corner(3, i))
        area(i) = area(i) + 0.5d0 * abs((x(b) - x(a)) * (y(c) - y(a)) - (x(c) - x(a)) * (y(b) - y(a)))
      end associate
    end do
  end do
end

subroutine drag(n, x, u, v, speed) bind(c)
  integer, value :: n
  real(f32) :: x(n), u(n), v(n), speed(n)
  integer :: step
  do step = 1, 40
    speed = sqrt(u**2 + v**2)
    u = u - 0.05 * speed * u
    v = v - (0.05 * speed * v + 0.01)
    x = min(x + 0.05 * u, 1.0)
  end do
end

subroutine tails(n, m, sums, x) bind(c)
  integer, value :: n, m
  real(f64) :: sums(0:n-1), x(m)
  integer :: k
  do k = 0, n - 1
    sums(k) = sum(x, mask=x > real(k, f64) / n)
  end do
end

subroutine orbits(n, x, v, d) bind(c)
  integer, value :: n
  real(f64) :: x(3, n), v(3, n), d(3), square, pull
  integer :: step, i, j
  do step = 1, 20
    do i = 1, n
      do j = 1, i - 1
        d = x(:, j) - x(:, i)
        square = sum(d**2) + 0.1d0
        pull = 0.001d0 / (square * sqrt(square))
        v(:, i) = v(:, i) + pull * d
        v(:, j) = v(:, j) - pull * d
      end do
    end do
    x = x + 0.01d0 * v
  end do
end

subroutine knapsack(n, m, best, weight, worth) bind(c)
  integer, value :: n, m
  integer :: best(n), weight(m), worth(m), k, w
  do k = 1, m
    w = weight(k)
    best(w+1:) = max(best(w+1:), best(:n-w) + worth(k))
  end do
end

subroutine sepia(n, m, out, image) bind(c)
  integer, value :: n, m
  real(f32) :: out(3, m, n), image(3, m, n)
  real(f32), parameter :: tint(3) = [1.0, 0.9, 0.7]
  integer :: step, c
  do step = 1, 5
    do c = 1, 3
      out(c, :, :) = out(c, :, :) + tint(c) * (0.3 * image(1, :, :) + 0.6 * image(2, :, :) + 0.1 * image(3, :, :))
    end do
  end do
end

subroutine nearest_site(n, m, distance, x, y, site) bind(c, name="nearest")
  integer, value :: n, m
  real(f64) :: distance(n), x(n), y(n), site(2, m)
  integer :: k
  do k = 1, m
    distance = min(distance, (x - site(1, k))**2 + (y - site(2, k))**2)
  end do
end

subroutine shallow_water(n, m, h, u, v) bind(c)
  integer, value :: n, m
  real(f64) :: h(n, m), u(n+1, m), v(n, m+1)
  integer :: step
  do step = 1, 30
    u(2:n, :) = 0.99d0 * u(2:n, :) - 0.1d0 * (h(2:n, :) - h(1:n-1, :))
    v(:, 2:m) = 0.99d0 * v(:, 2:m) - 0.1d0 * (h(:, 2:m) - h(:, 1:m-1))
    h(:, :) = h - 0.1d0 * (u(2:n+1, :) - u(1:n, :) + v(:, 2:m+1) - v(:, 1:m))
    where (h < 0) h = 0
  end do
end

subroutine edit_distance(n, cost, a, b) bind(c)
  integer, value :: n
  integer :: cost(0:n, 0:n), a(n), b(n), i, j
  do i = 1, n
    do j = 1, n
      cost(j, i) = min(cost(j-1, i-1) + merge(1, 0, a(i) /= b(j)), min(cost(j, i-1), cost(j-1, i)) + 1)
    end do
  end do
end

subroutine density(n, m, estimate, grid, sample) bind(c)
  integer, value :: n, m
  real(f64) :: estimate(n), grid(n), sample(m)
  integer :: i
  do i = 1, n
    estimate(i) = sum(exp(-50 * (grid(i) - sample)**2))
  end do
end

subroutine modes(n, u, x, y) bind(c)
  integer, value :: n
  real(f64) :: u(n, n), x(n), y(n), along(n)
  integer :: i, k
  do k = 1, 10
    along = cos(pi * k * y)
    do i = 1, n
      u(:, i) = u(:, i) + sin(pi * k * x(i)) * along * exp(-0.1d0 * k)
    end do
  end do
end

subroutine gates(n, cell, hidden, x) bind(c)
  integer, value :: n
  real(f32) :: cell(n), hidden(n), x(n)
  integer :: step
  do step = 1, 10
    cell = cell / (1 + exp(-x - hidden)) + tanh(2 * x - hidden)
    hidden = 0.5 * tanh(cell)
  end do
end

subroutine normals(n, x, y, u, v) bind(c)
  integer, value :: n
  real(f64) :: x(n), y(n), u(n), v(n)
  y = sqrt(-2 * log(u))
  x = y * cos(2 * pi * v)
  y = y * sin(2 * pi * v)
end

end module
