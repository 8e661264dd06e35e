set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-fibonacci-n-256k-memory-2m-block-512-disks-n-io.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on the Fibonacci word (n=256K:memory=2M:' . "\n" . 'block=512:disks=N)'
set xlabel 'disks'
set ylabel 'parallel steps over Sort(n)/D'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [6.666667e-01:2.400000e+01]
set xtics ('1' 1.0000000000e+00, '2' 2.0000000000e+00, '4' 4.0000000000e+00, '8' 8.0000000000e+00, '16' 1.6000000000e+01)
set logscale y
set yrange [3.398958e+01:2.478891e+03]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03)
$s0 << END
1 51.4473 51.4473 51.4473
2 50.9844 50.9844 50.9844
4 51.0195 51.0195 51.0195
8 51.0547 51.0547 51.0547
16 51.0938 51.0938 51.0938
END
$g0 << END
1 51.0547 51.0547 51.0547
2 51.0547 51.0547 51.0547
4 51.0547 51.0547 51.0547
8 51.0547 51.0547 51.0547
16 51.0547 51.0547 51.0547
END
$s1 << END
1 1646.68 1646.68 1646.68
2 1644.96 1644.96 1644.96
4 1643.53 1643.53 1643.53
8 1645.14 1645.14 1645.14
16 1652.59 1652.59 1652.59
END
$g1 << END
1 1645.14 1645.14 1645.14
2 1645.14 1645.14 1645.14
4 1645.14 1645.14 1645.14
8 1645.14 1645.14 1645.14
16 1645.14 1645.14 1645.14
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#aa4499' notitle, $s0 using 1:2 with linespoints pt 1 ps 0.7 lw 2 dashtype 1 lc rgb '#aa4499' title 'dc3-disk, claimed O(1)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#aa4499' notitle, \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#117733' notitle, $s1 using 1:2 with linespoints pt 2 ps 0.7 lw 2 dashtype 1 lc rgb '#117733' title 'farach-disk, claimed O(1)', $g1 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#117733' notitle
