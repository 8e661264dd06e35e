set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-lcp-memory.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix and LCP arrays on 4 real texts, up to 16.8' . "\n" . ' million symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
unset key
set logscale x
set xrange [4.241740e+00:2.879647e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01)
set logscale y
set yrange [1.555842e+01:5.662685e+01]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02)
set label 'keyed' at 9.331828e+00, 2.357378e+01 left offset 0.9, 0 font ',13' front
set label 'libsais' at 1.308931e+01, 3.482696e+01 left offset 0.9, 0 font ',13' front
$s0 << END
9.331827617 23.5738 23.3376 24.8905
END
$s1 << END
13.08930539 34.827 32.2929 37.7512
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with points pt 15 ps 1 lw 2 dashtype 1 lc rgb '#332288' title 'keyed', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s1 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'libsais'
