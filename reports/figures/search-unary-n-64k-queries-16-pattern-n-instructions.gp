set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'search-unary-n-64k-queries-16-pattern-n-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Searching on one repeated symbol (n=64K:queries=16:' . "\n" . 'pattern=N)'
set xlabel 'pattern'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [8.533333e+01:1.228800e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03)
set logscale y
set yrange [1.041792e+03:3.714832e+05]
set ytics ('1000' 1.000000e+03, '10000' 1.000000e+04, '100000' 1.000000e+05)
$s0 << END
128 1562.69 1562.69 1562.69
256 1824.69 1824.69 1824.69
512 2342.69 2342.69 2342.69
1024 3372.69 3372.69 3372.69
2048 5426.69 5426.69 5426.69
4096 9528.69 9528.69 9528.69
8192 17726.7 17726.7 17726.7
END
$g0 << END
128 339.168 339.168 339.168
256 678.336 678.336 678.336
512 1356.67 1356.67 1356.67
1024 2713.34 2713.34 2713.34
2048 5426.69 5426.69 5426.69
4096 10853.4 10853.4 10853.4
8192 21706.8 21706.8 21706.8
END
$s1 << END
128 5723.44 5723.44 5723.44
256 9565.44 9565.44 9565.44
512 17247.4 17247.4 17247.4
1024 32609.4 32609.4 32609.4
2048 63331.4 63331.4 63331.4
4096 124773 124773 124773
8192 247655 247655 247655
END
$g1 << END
128 3958.21 3958.21 3958.21
256 7916.43 7916.43 7916.43
512 15832.9 15832.9 15832.9
1024 31665.7 31665.7 31665.7
2048 63331.4 63331.4 63331.4
4096 126663 126663 126663
8192 253326 253326 253326
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s0 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'llcp, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#009e73' notitle, \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s1 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'binary, claimed O(n)', $g1 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#e69f00' notitle
