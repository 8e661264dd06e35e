set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'lca-memory.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Common ancestor queries on 2 real texts, up to 13.8' . "\n" . ' million nodes'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per query'
unset key
set logscale x
set xrange [9.467693e+00:4.629253e+02]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02)
set logscale y
set yrange [1.763982e+01:4.335068e+02]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02)
set label 'euler-sparse' at 2.104206e+02, 2.679419e+02 left offset 0.9, 0 font ',13' front
set label 'preorder' at 2.082893e+01, 2.859885e+01 left offset 0.9, 0 font ',13' front
$s0 << END
210.4205716 267.942 258.894 289.005
END
$s1 << END
20.82892549 28.5989 26.4597 31.8774
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with points pt 5 ps 1 lw 2 dashtype 1 lc rgb '#e69f00' title 'euler-sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with points pt 7 ps 1 lw 2 dashtype 1 lc rgb '#0072b2' title 'preorder'
