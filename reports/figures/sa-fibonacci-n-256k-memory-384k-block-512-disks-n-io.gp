set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-fibonacci-n-256k-memory-384k-block-512-disks-n-io.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on the Fibonacci word (n=256K:' . "\n" . 'memory=384K:block=512:disks=N)'
set xlabel 'disks'
set ylabel 'parallel steps over Sort(n)/D'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [6.666667e-01:2.400000e+01]
set xtics ('1' 1.0000000000e+00, '2' 2.0000000000e+00, '4' 4.0000000000e+00, '8' 8.0000000000e+00, '16' 1.6000000000e+01)
set logscale y
set yrange [3.652055e+01:1.204417e+02]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02)
$s0 << END
1 55.2646 55.2646 55.2646
2 54.7808 54.7808 54.7808
4 54.8429 54.8429 54.8429
8 60.7604 60.7604 60.7604
16 80.2945 80.2945 80.2945
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#aa4499' notitle, $s0 using 1:2 with linespoints pt 1 ps 0.7 lw 2 dashtype 1 lc rgb '#aa4499' title 'dc3-disk'
