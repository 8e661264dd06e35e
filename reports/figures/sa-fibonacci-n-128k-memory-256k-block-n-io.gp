set encoding utf8
set terminal svg size 600,433 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-fibonacci-n-128k-memory-256k-block-n-io.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on the Fibonacci word (n=128K:' . "\n" . 'memory=256K:block=N)'
set xlabel 'block'
set ylabel 'block transfers over Sort(n)'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [8.533333e+01:6.144000e+03]
set xtics ('1' 1.0000000000e+00, '2' 2.0000000000e+00, '4' 4.0000000000e+00, '8' 8.0000000000e+00, '16' 1.6000000000e+01, '32' 3.2000000000e+01, '64' 6.4000000000e+01, '128' 1.2800000000e+02, '256' 2.5600000000e+02, '512' 5.1200000000e+02, '1K' 1.0240000000e+03, '2K' 2.0480000000e+03, '4K' 4.0960000000e+03)
set logscale y
set yrange [6.807870e+00:3.003077e+03]
set ytics ('1' 1.000000e+00, '10' 1.000000e+01, '100' 1.000000e+02, '1000' 1.000000e+03)
$s0 << END
128 10.9118 10.9118 10.9118
256 10.7666 10.7666 10.7666
512 10.5513 10.5513 10.5513
1024 10.2118 10.2118 10.2118
2048 11.645 11.645 11.645
4096 12.3482 12.3482 12.3482
END
$s1 << END
128 58.0978 58.0978 58.0978
256 57.6305 57.6305 57.6305
512 55.9811 55.9811 55.9811
1024 54.8299 54.8299 54.8299
2048 54.25 54.25 54.25
4096 63.1071 63.1071 63.1071
END
$g1 << END
128 54.25 54.25 54.25
256 54.25 54.25 54.25
512 54.25 54.25 54.25
1024 54.25 54.25 54.25
2048 54.25 54.25 54.25
4096 54.25 54.25 54.25
END
$s2 << END
128 1628.79 1628.79 1628.79
256 1575.14 1575.14 1575.14
512 1598.94 1598.94 1598.94
1024 1688.4 1688.4 1688.4
2048 1832.44 1832.44 1832.44
4096 2002.05 2002.05 2002.05
END
$g2 << END
128 1832.44 1832.44 1832.44
256 1832.44 1832.44 1832.44
512 1832.44 1832.44 1832.44
1024 1832.44 1832.44 1832.44
2048 1832.44 1832.44 1832.44
4096 1832.44 1832.44 1832.44
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#44aa99' notitle, $s0 using 1:2 with linespoints pt 14 ps 0.7 lw 2 dashtype 1 lc rgb '#44aa99' title 'scan-gt', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#aa4499' notitle, $s1 using 1:2 with linespoints pt 1 ps 0.7 lw 2 dashtype 1 lc rgb '#aa4499' title 'dc3-disk, claimed O(1)', $g1 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#aa4499' notitle, \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#117733' notitle, $s2 using 1:2 with linespoints pt 2 ps 0.7 lw 2 dashtype 1 lc rgb '#117733' title 'farach-disk, claimed O(1)', $g2 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#117733' notitle
